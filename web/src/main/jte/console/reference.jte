@import dev.dunlin.web.console.ConsoleAssets
<!DOCTYPE html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>API reference · Dunlin</title>
  <link rel="icon" href="${ConsoleAssets.url("dunlin.svg")}">
  <link rel="stylesheet" href="${ConsoleAssets.url("swagger-ui.css")}">
  <link rel="stylesheet" href="${ConsoleAssets.url("reference.css")}">
  <script defer src="${ConsoleAssets.url("swagger-ui-bundle.js")}"></script>
  <script defer src="${ConsoleAssets.url("reference.js")}"></script>
</head>
<body>
<header class="masthead">
  <img src="${ConsoleAssets.url("dunlin.svg")}" alt="" width="28" height="28">
  <strong>API reference</strong>
  <a href="/openapi">OpenAPI document</a>
  <a href="/console">Console</a>
</header>
<div id="reference"><noscript>The reference needs JavaScript. The OpenAPI document does not.</noscript></div>
</body>
</html>
