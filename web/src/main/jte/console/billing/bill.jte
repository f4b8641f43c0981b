@import dev.dunlin.web.console.ConsoleAssets
@import dev.dunlin.web.console.billing.LineTable
@import dev.dunlin.web.console.kit.ConsoleView
@param ConsoleView view
@param LineTable it
<div class="table bill">
  <table>
    <thead>
      <tr>
        <th scope="col">Description</th>
        <th scope="col" class="number">${it.hasQuantities() ? "Quantity" : ""}</th>
        <th scope="col" class="number">Amount (${it.currency().code()})</th>
      </tr>
    </thead>
    <tbody>
      @for(var line : it.lines())
        <tr>
          <td>
            ${line.description()}
            @for(var note : line.notes())
              <div class="quiet">${view.show(note)}</div>
            @endfor
          </td>
          <td class="number">@if(line.quantity() != null)${view.show(line.quantity())}@endif</td>
          <td class="number amount">${it.format(line.atoms())}</td>
        </tr>
      @endfor
    </tbody>
    <tfoot>
      @for(var sum : it.sums())
        <tr class="${sum.isMain() ? "main" : null}">
          <th scope="row" colspan="2">${sum.label()}</th>
          <td class="number amount">${it.format(sum.atoms())}</td>
        </tr>
      @endfor
    </tfoot>
  </table>
  <link rel="stylesheet" href="${ConsoleAssets.url("billing.css")}">
</div>
