@import dev.dunlin.platform.json.Json
@import dev.dunlin.subscription.CancellationDetails.Feedback
@import dev.dunlin.web.hosted.FormState
@import dev.dunlin.web.hosted.PageFrame
@import dev.dunlin.web.hosted.model.ProposalScreen
@param PageFrame frame
@param FormState form
@param ProposalScreen proposal
!{String error = form.error("comment");}
@template.hosted.page(frame = frame, title = "Cancel your subscription", backUrl = frame.url(""), body = @`
  <form class="card" method="post">
    <h1>Cancel your subscription</h1>
    @template.hosted.alert(text = form.alert())
    @if(proposal.after().cancelAt() != null)
      <p>${proposal.plan().name()} goes on until ${frame.date(proposal.after().cancelAt())}, and is not renewed. You can change your mind until then.</p>
    @else
      <p>${proposal.plan().name()} ends at once.</p>
    @endif
    @template.hosted.terms(proposal = proposal)
    <fieldset>
      <legend>Why are you leaving? (optional)</legend>
      @for(Feedback feedback : Feedback.values())
        !{String reason = switch (feedback) {
          case TOO_EXPENSIVE -> "It is too expensive";
          case MISSING_FEATURES -> "It lacks something that I need";
          case SWITCHED_SERVICE -> "I found an alternative";
          case UNUSED -> "I no longer use it";
          case CUSTOMER_SERVICE -> "Support let me down";
          case TOO_COMPLEX -> "It is too hard to use";
          case LOW_QUALITY -> "It does not work well enough";
          case OTHER -> "Another reason";
        };}
        <label class="choice"><input type="radio" name="feedback" value="${Json.name(feedback)}" checked="${form.value("feedback", null).equals(Json.name(feedback))}"><span>${reason}</span></label>
      @endfor
    </fieldset>
    <div class="field">
      <label for="comment">Anything to add? (optional)</label>
      <textarea id="comment" name="comment" rows="3" maxlength="5000" aria-invalid="${String.valueOf(error != null)}" aria-describedby="${error == null ? null : "comment-note"}">${form.value("comment", null)}</textarea>
      @if(error != null)
        <p class="error" id="comment-note">${error}</p>
      @endif
    </div>
    <button class="danger">Cancel subscription</button>
  </form>
`)
