import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("accounts", "0003_review_policy"),
        ("reviews", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="review",
            name="meaning",
            field=models.CharField(
                db_index=True, default="", help_text="A digest of the diagram.", max_length=64
            ),
            preserve_default=False,
        ),
        migrations.AddField(
            model_name="review",
            name="drawing",
            field=models.CharField(default="", help_text="A digest of its layout.", max_length=64),
            preserve_default=False,
        ),
        migrations.AddField(
            model_name="review",
            name="team",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.SET_NULL,
                related_name="+",
                to="accounts.team",
            ),
        ),
        migrations.AddField(
            model_name="review",
            name="team_name",
            field=models.CharField(blank=True, max_length=200),
        ),
        migrations.AddField(
            model_name="review",
            name="is_current",
            field=models.BooleanField(
                default=False, help_text="Whether the process has this content and team now."
            ),
        ),
        migrations.AddField(
            model_name="review",
            name="approved_at",
            field=models.DateTimeField(null=True),
        ),
        migrations.AddField(
            model_name="review",
            name="policy",
            field=models.TextField(
                blank=True, help_text="The team's when it was approved, in words."
            ),
        ),
        migrations.AddField(
            model_name="reviewer",
            name="is_author",
            field=models.BooleanField(
                default=False, help_text="Whether they edited the process since its last approval."
            ),
        ),
        migrations.AlterField(
            model_name="inboxitem",
            name="reason",
            field=models.CharField(
                choices=[
                    ("review", "asks for your review"),
                    ("changes_requested", "requests changes"),
                    ("approved", "approved"),
                    ("passed_over", "asked others after your objection"),
                    ("mention", "mentioned you"),
                    ("reply", "replied"),
                ],
                max_length=32,
            ),
        ),
    ]
