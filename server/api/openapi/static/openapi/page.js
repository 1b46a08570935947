const reference = document.getElementById("reference");

SwaggerUIBundle({
  domNode: reference,
  url: reference.dataset.schema,
  validatorUrl: null, // the badge would send the document's address to another host
  deepLinking: true,
  showExtensions: true,
  defaultModelsExpandDepth: 0,
});
