def folded(text: str) -> str:
    """SQL for `text` without case or accents.

    Going down and then up unites both Greek sigmas, and Turkish dotted i.
    """
    plain = rf"regexp_replace(normalize({text}, NFKD), '[\u0300-\u036f]', '', 'g')"
    return f"upper(replace(lower({plain}), 'ß', 'ss'))"
