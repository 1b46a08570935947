// Moves the secret from the link's fragment into a form, so that it reaches the server in no address.
function openLink() {
  const secret = location.hash.slice(1);
  if (!secret) return;
  history.replaceState(null, "", location.pathname);
  const form = document.getElementById("open");
  form.elements.link.value = secret;
  form.submit();
}

addEventListener("hashchange", openLink);
openLink();
