@import dev.dunlin.web.console.ConsoleAssets
@import dev.dunlin.web.console.kit.Chart
@import dev.dunlin.web.console.kit.ConsoleView
@param ConsoleView view
@param Chart it
<figure class="chart">
  <link rel="stylesheet" href="${ConsoleAssets.url("uPlot.min.css")}">
  <script defer src="${ConsoleAssets.url("uPlot.iife.min.js")}"></script>
  <script type="module" src="${ConsoleAssets.url("charts.js")}"></script>
  <figcaption>
    <strong>${it.title()}</strong>
    <span class="row legend" aria-hidden="true">
      <span class="quiet" data-label></span>
      @for(var series : it.allSeries())
        <span class="${series.tone().css()}">${series.name()} <b data-value></b></span>
      @endfor
    </span>
  </figcaption>
  <div class="plot" data-chart="${it.json()}" aria-hidden="true"></div>
  <div class="unseen">
    <table>
      <tr>
        <th scope="col">When</th>
        @for(var series : it.allSeries())
          <th scope="col">${series.name()}</th>
        @endfor
      </tr>
      @for(int i = 0; i < it.labels().size(); i++)
        <tr>
          <th scope="row">${it.labels().get(i)}</th>
          @for(var series : it.allSeries())
            <td>${series.texts().get(i)}</td>
          @endfor
        </tr>
      @endfor
    </table>
  </div>
</figure>
