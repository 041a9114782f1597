from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("accounts", "0002_user_edits_models"),
    ]

    operations = [
        migrations.AddField(
            model_name="team",
            name="least_approvals",
            field=models.PositiveSmallIntegerField(default=1),
        ),
        migrations.AddField(
            model_name="team",
            name="required_approvers",
            field=models.ManyToManyField(related_name="+", to=settings.AUTH_USER_MODEL),
        ),
        migrations.AddField(
            model_name="team",
            name="exclude_authors",
            field=models.BooleanField(default=False),
        ),
    ]
