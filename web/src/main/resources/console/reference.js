SwaggerUIBundle({
  dom_id: "#reference",
  url: "/openapi?format=JSON",
  deepLinking: true,
  defaultModelsExpandDepth: 0,
  docExpansion: "list",
  filter: true,
  // It would otherwise send the document's address to an outside validator.
  validatorUrl: null,
});
