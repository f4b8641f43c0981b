SwaggerUIBundle({
  dom_id: "#reference",
  url: "/openapi?format=JSON",
  deepLinking: true,
  defaultModelsExpandDepth: 0,
  docExpansion: "list",
  filter: true,
  // A link inside a route's button is out of a screen reader's reach. Opening the route sets the address anyway.
  plugins: [({React}) => ({components: {DeepLink: ({text}) => React.createElement("span", null, text)}})],
  // The default theme's numbers are too dark to read.
  syntaxHighlight: {theme: "tomorrow-night"},
  // It would otherwise send the document's address to an outside validator.
  validatorUrl: null,
});

// What Swagger UI's markup lacks for a keyboard or a screen reader. It draws routes as they come into view.
const MENDS = {
  ".information-container": {role: "region", "aria-label": "About the API"},
  ".scheme-container": {role: "region", "aria-label": "Authorization"},
  ".filter-container": {role: "search"},
  "h3.opblock-tag, .models h4, .modal-ux h3": {"aria-level": "2"},
  ".opblock h4, .modal-ux h4": {"aria-level": "3"},
  ".opblock h5": {"aria-level": "4"},
  ".responses-table": {role: "table"},
  "pre.microlight": {tabindex: "0"},
  "textarea.body-param__text": {"aria-label": "Request body"},
  ".close-modal": {"aria-label": "Close"},
};

const reference = document.getElementById("reference");
new MutationObserver(() => {
  for (const [selector, attributes] of Object.entries(MENDS)) {
    for (const element of reference.querySelectorAll(selector)) {
      Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
    }
  }
}).observe(reference, {childList: true, subtree: true});
