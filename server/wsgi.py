import os

from django.core.wsgi import get_wsgi_application

from server.core.startup import begin_serving, refusing_in_one_line

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "server.settings")
with refusing_in_one_line():
    application = get_wsgi_application()
    begin_serving()
