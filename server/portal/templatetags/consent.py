"""Lets any page of a patient show their consent."""

from django import template

from server.records.consent import selectors

register = template.Library()
register.simple_tag(selectors.current_consent)
register.simple_tag(selectors.consent_history)
