import django.db.models.expressions
from django.db import migrations, models

import server.core.patients.models


class Migration(migrations.Migration):
    dependencies = [
        ("patients", "0007_details"),
    ]

    operations = [
        migrations.AlterField(
            model_name="patient",
            name="birth_date",
            field=models.DateField(
                blank=True, null=True, validators=[server.core.patients.models.check_birth_date]
            ),
        ),
        migrations.RemoveField(model_name="patient", name="search_key"),  # a generated one cannot be altered
        migrations.AddField(
            model_name="patient",
            name="search_key",
            field=models.GeneratedField(
                db_persist=True,
                expression=django.db.models.expressions.RawSQL(
                    "upper(replace(lower(regexp_replace(normalize(regexp_replace(regexp_replace(name || ' ' || external_id, '[`\\u00b4\\u02b9-\\u02bc\\u2018\\u2019\\u2032]', '''', 'g'), '[\\u2010-\\u2015\\u2212]', '-', 'g'), NFKD), '[\\u0300-\\u036f]', '', 'g')), 'ß', 'ss'))",
                    (),
                ),
                output_field=models.TextField(),
            ),
        ),
        migrations.AlterField(
            model_name="patient",
            name="address",
            field=models.CharField(blank=True, db_default="", default="", max_length=500),
        ),
        migrations.AlterField(
            model_name="patient",
            name="conditions",
            field=models.CharField(blank=True, db_default="", default="", max_length=2000),
        ),
        migrations.AlterField(
            model_name="patient",
            name="email",
            field=models.EmailField(blank=True, db_default="", default="", max_length=254),
        ),
        migrations.AlterField(
            model_name="patient",
            name="medication",
            field=models.CharField(
                blank=True, db_default="", default="", help_text="What they take now.", max_length=2000
            ),
        ),
        migrations.AlterField(
            model_name="patient",
            name="phone",
            field=models.CharField(blank=True, db_default="", default="", max_length=50),
        ),
    ]
