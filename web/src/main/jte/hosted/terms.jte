@import dev.dunlin.web.hosted.model.ProposalScreen
@param ProposalScreen proposal
@for(ProposalScreen.Bill bill : proposal.bills())
  @template.hosted.breakdown(breakdown = bill.breakdown(), label = "Billed today", due = bill.due())
@endfor
<p class="note">${String.join(" ", proposal.money())}</p>
@if(!proposal.upcoming().isEmpty())
  <p class="quiet">${String.join(" ", proposal.upcoming())}</p>
@endif
<input type="hidden" name="fingerprint" value="${proposal.fingerprint()}">
