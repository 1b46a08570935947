from django.urls import path

from server.portal.mail.views import Escalation, MailPage, MailTest

urlpatterns = [
    path("mail/", MailPage.as_view(), name="mail"),
    path("mail/test/", MailTest.as_view(), name="test-mail"),
    path("mail/escalation/", Escalation.as_view(), name="escalation"),
]
