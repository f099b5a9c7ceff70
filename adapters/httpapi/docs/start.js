SwaggerUIBundle({
  url: "openapi.yaml",
  dom_id: "#reference",
  deepLinking: true,
  showExtensions: true,
  tryItOutEnabled: true,
  validatorUrl: null,
  // Swagger UI offers a filter's values as a menu only if they are an enum.
  plugins: [() => ({
    statePlugins: {
      spec: { wrapActions: { updateSpec: (update) => (text) => update(text.replaceAll(" x-extensible-enum:", " enum:")) } },
    },
  })],
});
