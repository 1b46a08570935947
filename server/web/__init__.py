"""The HTTP code that the interfaces share: base views, authentication, errors, paging and probes."""
