from django.contrib.auth.views import LogoutView
from django.urls import path

from server.portal.signin import account, invitation, two_step, views

urlpatterns = [
    path("", views.Home.as_view(), name="home"),
    path("sign-in/", views.SignIn.as_view(), name="sign-in"),
    path("sign-in/code/", two_step.GiveCode.as_view(), name="second-factor"),
    path("sign-out/", LogoutView.as_view(next_page="sign-in"), name="sign-out"),
    path("clinics/", views.Clinics.as_view(), name="clinics"),
    path("account/", account.Account.as_view(), name="account"),
    path("account/password/", account.ChangePassword.as_view(), name="change-password"),
    path("account/two-step/", two_step.SetUp.as_view(), name="second-factor-set-up"),
    path("account/two-step/off/", two_step.TurnOff.as_view(), name="second-factor-off"),
    path("account/codes/", two_step.RecoveryCodes.as_view(), name="recovery-codes"),
    path("account/codes/new/", two_step.RenewRecoveryCodes.as_view(), name="renew-recovery-codes"),
    path("invitation/", invitation.InvitationPage.as_view(), name="invitation"),
    path("reset/", account.AskForReset.as_view(), name="password-reset"),
    path("reset/password/", account.FollowResetLink.as_view(), name="password-reset-link"),
]
