@import dev.dunlin.invoice.InvoiceStatus
@import dev.dunlin.invoice.InvoiceView
@param InvoiceView invoice
@if(invoice.status() == InvoiceStatus.PAID && invoice.refundedAmountAtom() > 0)
  <span class="badge">${invoice.paidAmountAtom() > 0 ? "Partly refunded" : "Refunded"}</span>
@elseif(invoice.status() == InvoiceStatus.PAID)
  <span class="badge good">Paid</span>
@elseif(invoice.status() == InvoiceStatus.VOID)
  <span class="badge">Void</span>
@elseif(invoice.status() == InvoiceStatus.OPEN)
  <span class="badge warn">Due</span>
@elseif(invoice.status() == InvoiceStatus.UNCOLLECTIBLE)
  <%-- A write-off is a matter of the seller's books, and can come before the due date. --%>
  <span class="badge bad">Unpaid</span>
@else
  <span class="badge bad">Past due</span>
@endif
