from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("processes", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="revision",
            name="earlier_authors",
            field=models.JSONField(default=list, help_text="Of a copy: who wrote its original."),
        ),
        migrations.AddField(
            model_name="revision",
            name="approved",
            field=models.BooleanField(default=False, help_text="In the team that has the process."),
        ),
    ]
