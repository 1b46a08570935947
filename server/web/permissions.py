from typing import Any

from rest_framework.permissions import BasePermission


class HasCredential(BasePermission):
    def has_permission(self, request: Any, view: Any) -> bool:
        return request.auth is not None
