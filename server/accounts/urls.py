from django.contrib.auth.views import LogoutView
from django.urls import path

from server.accounts import account_views, invitation_views, second_factor_views, views

urlpatterns = [
    path("", views.Home.as_view(), name="home"),
    path("sign-in/", views.SignIn.as_view(), name="sign-in"),
    path("sign-in/code/", second_factor_views.GiveCode.as_view(), name="second-factor"),
    path("sign-out/", LogoutView.as_view(next_page="sign-in"), name="sign-out"),
    path("clinics/", views.Clinics.as_view(), name="clinics"),
    path("account/", account_views.Account.as_view(), name="account"),
    path("account/password/", account_views.ChangePassword.as_view(), name="change-password"),
    path("account/two-step/", second_factor_views.SetUp.as_view(), name="second-factor-set-up"),
    path("account/two-step/off/", second_factor_views.TurnOff.as_view(), name="second-factor-off"),
    path("account/codes/", second_factor_views.RecoveryCodes.as_view(), name="recovery-codes"),
    path("account/codes/new/", second_factor_views.RenewRecoveryCodes.as_view(), name="renew-recovery-codes"),
    path("invitation/", invitation_views.InvitationPage.as_view(), name="invitation"),
    path("reset/", account_views.AskForReset.as_view(), name="password-reset"),
    path("reset/password/", account_views.FollowResetLink.as_view(), name="password-reset-link"),
]
