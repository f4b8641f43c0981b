@import dev.dunlin.web.console.ConsoleAssets
@import gg.jte.Content
@param String title
@param Content body
<!DOCTYPE html>
<html lang="en">
<head>
  @template.console.head(title = title)
</head>
<body class="solo">
<main>
  <p class="brand"><img src="${ConsoleAssets.url("dunlin.svg")}" alt="" width="28" height="28"> Dunlin</p>
  <div class="card">
    <h1>${title}</h1>
    ${body}
  </div>
</main>
</body>
</html>
