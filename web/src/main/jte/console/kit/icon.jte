@import dev.dunlin.web.console.ConsoleAssets
@param String name
<svg class="icon" aria-hidden="true"><use href="${ConsoleAssets.url("icons.svg")}#${name}"></use></svg>
