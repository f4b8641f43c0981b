@import dev.dunlin.hosted.PageErrors
@import dev.dunlin.hosted.TypedLimits
@import dev.dunlin.web.hosted.FormState
@import dev.dunlin.web.hosted.PageFrame
@import dev.dunlin.web.hosted.model.CheckoutScreen
@param PageFrame frame
@param FormState form
@param CheckoutScreen screen
!{TypedLimits placed = screen.placedLimits();}
@if(screen.limits() != null)
  !{var expiresAt = screen.state().limits().expiresAt();}
  <div class="stack tight">
    <h3>Your spending limits</h3>
    <p class="quiet">
      ${frame.seller()} cannot charge this subscription more than you allow. An empty field is no limit.
      @if(placed == null && expiresAt != null)
        Your permission ends on ${frame.date(expiresAt)}.
      @endif
    </p>
  </div>
  @template.hosted.amounts(form = form, limits = placed == null ? screen.limits() : placed.amounts(), currency = screen.state().quote().currency())
  @if(placed != null)
    @template.hosted.field(form = form, name = "until", label = "Last day for charges", type = "date", value = placed.until())
    <input type="hidden" name="seen" value="${form.value("seen", placed.joined())}">
  @endif
  @if(screen.limitsWarning() != null && form.value("warned", null).isEmpty())
    <p class="note warn">${screen.limitsWarning()}</p>
  @endif
  <input type="hidden" name="warned" value="${form.value("warned", screen.limitsWarning() == null ? PageErrors.NOT_WARNED : screen.limitsWarning())}">
@endif
