from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("catalog", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="modelversion",
            name="renames",
            field=models.JSONField(
                default=list, help_text="The rounds of renaming since the version before."
            ),
        ),
    ]
