from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("modeling", "0001_initial")]

    operations = [
        migrations.AddField(
            model_name="draft",
            name="proposals",
            field=models.JSONField(default=list, help_text="Each says whether it is applied."),
        ),
    ]
