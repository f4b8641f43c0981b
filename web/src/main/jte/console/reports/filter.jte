@import dev.dunlin.platform.json.Json
@import dev.dunlin.web.console.ConsoleAssets
@import dev.dunlin.web.console.kit.ConsoleView
@import dev.dunlin.web.console.reports.ReportFilter
@param ConsoleView view
@param ReportFilter it
<link rel="stylesheet" href="${ConsoleAssets.url("reports.css")}">
<div class="lens">
  @if(!it.stretches().isEmpty())
    <nav class="segments" aria-label="Period">
      @for(var stretch : it.stretches())
        <a href="${view.filtered("period", Json.name(stretch))}" aria-current="${stretch == it.stretch() ? "true" : null}">${stretch.label}</a>
      @endfor
    </nav>
  @endif
  @if(it.currencies().size() > 1 || it.stretches().isEmpty())
    <nav class="segments" aria-label="Currency">
      @for(var currency : it.currencies())
        <a href="${view.filtered("currency", currency.code())}" aria-current="${currency.equals(it.currency()) ? "true" : null}">${currency.code()}</a>
      @endfor
    </nav>
  @endif
</div>
