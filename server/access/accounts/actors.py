"""Callers, as the log names them. A label is a copy, so it stays when its owner is renamed or removed."""

from server.access.accounts.models import User
from server.access.credentials.models import ApiKey, Device
from server.core.audit.log import Actor
from server.core.audit.models import ActorKind, Interface


def of_member(user: User) -> Actor:
    return Actor(ActorKind.MEMBER, user.id, f"{user.name} ({user.email})", Interface.PORTAL)


def of_key(key: ApiKey, interface: Interface = Interface.REST) -> Actor:
    return Actor(ActorKind.API_KEY, key.id, f"{key.name or 'API key'} ({key.hint})", interface)


def of_device(device: Device) -> Actor:
    return Actor(ActorKind.DEVICE, device.id, "Patient's phone", Interface.MOBILE)
