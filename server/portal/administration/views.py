from server.accounts.models import Role
from server.portal.views import PortalView


class AdministrationView(PortalView):
    to_read = to_write = Role.ADMINISTRATOR
