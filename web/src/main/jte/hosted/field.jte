@import dev.dunlin.web.hosted.FormState
@param FormState form
@param String name
@param String label
@param String value = null
@param String type = "text"
@param String autocomplete = "off"
@param String inputmode = null
@param String hint = null
@param boolean required = false
!{String error = form.error(name);}
<div class="field">
  <label for="${name}">${label}</label>
  <input id="${name}" name="${name}" type="${type}" value="${form.value(name, value)}" autocomplete="${autocomplete}" inputmode="${inputmode}"
         required="${required}" autofocus="${error != null}" aria-invalid="${String.valueOf(error != null)}"
         aria-describedby="${error != null || hint != null ? name + "-note" : null}">
  @if(error != null)
    <p class="error" id="${name}-note">${error}</p>
  @elseif(hint != null)
    <small id="${name}-note">${hint}</small>
  @endif
</div>
