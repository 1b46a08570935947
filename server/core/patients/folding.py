# As phones and word processors write them.
APOSTROPHES = r"[`\u00b4\u02b9-\u02bc\u2018\u2019\u2032]"
HYPHENS = r"[\u2010-\u2015\u2212]"


def folded(text: str) -> str:
    """SQL for `text` without case or accents, and with plain apostrophes and hyphens.

    Going down and then up unites both Greek sigmas, and Turkish dotted i.
    """
    text = f"regexp_replace(regexp_replace({text}, '{APOSTROPHES}', '''', 'g'), '{HYPHENS}', '-', 'g')"
    plain = rf"regexp_replace(normalize({text}, NFKD), '[\u0300-\u036f]', '', 'g')"
    return f"upper(replace(lower({plain}), 'ß', 'ss'))"
