@import dev.dunlin.portal.PortalSubscriptionService
@import dev.dunlin.web.hosted.FormState
@import dev.dunlin.web.hosted.PageFrame
@import dev.dunlin.web.hosted.model.ProposalScreen
@param PageFrame frame
@param FormState form
@param ProposalScreen proposal
@param PortalSubscriptionService.ActionForm asked
@template.hosted.page(frame = frame, title = proposal.title(), backUrl = frame.url(""), body = @`
  <form class="card" method="post">
    <h1>${proposal.title()}</h1>
    @template.hosted.alert(text = form.alert())
    <p>
      <strong>${proposal.plan().name()}</strong>
      <small>${proposal.plan().price()}${proposal.start() == null ? "" : ", from " + proposal.start()}</small>
    </p>
    @if(!proposal.news().isEmpty())
      <p>${String.join(" ", proposal.news())}</p>
    @endif
    @template.hosted.terms(proposal = proposal)
    @if(asked.price() != null)
      <input type="hidden" name="price" value="${asked.price()}">
    @endif
    @if(asked.periods() != null)
      <input type="hidden" name="periods" value="${asked.periods()}">
    @endif
    <button>${proposal.button()}</button>
  </form>
`)
