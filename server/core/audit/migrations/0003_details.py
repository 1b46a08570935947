from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("audit", "0002_search_by_way"),
        ("tenancy", "0006_urgent_settings"),
    ]

    operations = [
        migrations.AddField(
            model_name="auditentry",
            name="details",
            field=models.JSONField(help_text="Any of `subject`, `changes` and `changed_nothing`.", null=True),
        ),
        migrations.AddField(
            model_name="auditentry",
            name="listed",
            field=models.BooleanField(
                help_text="Its patients were only in a list. Null if older.", null=True
            ),
        ),
        migrations.AddIndex(
            model_name="auditentry",
            index=models.Index(
                condition=models.Q(("actor_kind", "member")),
                fields=["clinic", "actor_id", "created_at"],
                name="auditentry_of_members",
            ),
        ),
    ]
