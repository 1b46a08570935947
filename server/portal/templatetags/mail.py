"""Lets any page of a clinic warn that its mail does not work."""

from django import template

from server.clinical.notices import selectors

register = template.Library()
register.simple_tag(selectors.state, name="mail_state")
