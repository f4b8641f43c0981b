@import dev.dunlin.web.console.ConsoleAssets
@param String title
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="robots" content="noindex">
<title>${title} · Dunlin</title>
<link rel="icon" href="${ConsoleAssets.url("dunlin.svg")}">
<link rel="stylesheet" href="${ConsoleAssets.url("frame.css")}">
<link rel="stylesheet" href="${ConsoleAssets.url("kit.css")}">
<link rel="stylesheet" href="${ConsoleAssets.url("forms.css")}">
