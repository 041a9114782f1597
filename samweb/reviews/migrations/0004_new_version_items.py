import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("catalog", "0002_version_renames"),
        ("processes", "0003_moves"),
        ("reviews", "0003_earlier_reviews"),
    ]

    operations = [
        migrations.AddField(
            model_name="inboxitem",
            name="version",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.CASCADE,
                related_name="+",
                to="catalog.modelversion",
            ),
        ),
        migrations.AlterField(
            model_name="inboxitem",
            name="process",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.CASCADE,
                related_name="+",
                to="processes.process",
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
                    ("new_version", "published a new version"),
                ],
                max_length=32,
            ),
        ),
    ]
