from django.urls import path

from server.portal.agreement.views import AgreementPage

urlpatterns = [path("agreement/", AgreementPage.as_view(), name="agreement")]
