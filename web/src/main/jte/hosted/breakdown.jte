@import dev.dunlin.hosted.Breakdown
@import dev.dunlin.invoice.document.DocumentContent
@param Breakdown breakdown
@param String label
@param String due
<ul class="list">
  @for(Breakdown.Entry entry : breakdown.entries())
    <li class="row">
      <span>${entry.description()}@if(entry.quantity() > 1)<small>Quantity ${entry.quantity()}</small>@endif</span>
      <span>${entry.amount()}</span>
    </li>
  @endfor
</ul>
<dl class="sums">
  @for(DocumentContent.Total total : breakdown.adjustments())
    <div class="row"><dt>${total.label()}</dt><dd>${total.amount()}</dd></div>
  @endfor
  <div class="row strong"><dt>${label}</dt><dd>${due}</dd></div>
</dl>
