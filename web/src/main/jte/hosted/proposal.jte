@import dev.dunlin.portal.PortalAction
@import dev.dunlin.portal.PortalSubscriptionService
@import dev.dunlin.web.hosted.FormState
@import dev.dunlin.web.hosted.PageFrame
@import dev.dunlin.web.hosted.model.ProposalScreen
@param PageFrame frame
@param FormState form
@param ProposalScreen proposal
@param PortalAction action
@param PortalSubscriptionService.ActionForm asked
!{String title = action == PortalAction.RESUME ? "Resume your subscription" : "Confirm your new plan";}
@template.hosted.page(frame = frame, title = title, backUrl = frame.url(""), body = @`
  <form class="card" method="post">
    <h1>${title}</h1>
    @template.hosted.alert(text = asked.agreed() == null ? null : "The amount has changed since you saw it. Nothing was charged.")
    <p>
      <strong>${proposal.plan().name()}</strong>
      <small>${proposal.plan().price()}, from ${proposal.start()}</small>
    </p>
    @if(proposal.breakdown() == null)
      <p class="note">There is nothing to pay today.</p>
    @else
      @template.hosted.breakdown(breakdown = proposal.breakdown(), label = "Billed today", due = proposal.due())
    @endif
    @for(String document : proposal.documents())
      <p class="note">${document}</p>
    @endfor
    @if(proposal.nextInvoice() != null)
      <p class="quiet">${proposal.nextInvoice()}</p>
    @endif
    <input type="hidden" name="price" value="${asked.price()}">
    <input type="hidden" name="agreed" value="${proposal.dueAtom()}">
    <button>${proposal.dueAtom() > 0 ? "Confirm and pay " + proposal.due() : "Confirm"}</button>
  </form>
`)
