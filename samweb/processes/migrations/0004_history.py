from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("processes", "0003_owner")]

    operations = [
        migrations.RemoveField("revision", "xml"),
        migrations.AddField(
            "revision", "delta", models.BinaryField(default=b""), preserve_default=False
        ),
    ]
