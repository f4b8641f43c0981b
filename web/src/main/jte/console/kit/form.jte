@import dev.dunlin.web.console.kit.ConsoleView
@import dev.dunlin.web.console.kit.FormState
@param ConsoleView view
@param FormState it
@param boolean inDialog = false
!{var form = it.form();}
!{var here = view.visit().here();}
<form class="form" method="post" action="${here}" enctype="${form.hasUpload() ? "multipart/form-data" : null}" hx-post="${inDialog ? here : null}" hx-target="#dialog" hx-sync="this:drop">
  <input type="hidden" name="_csrf" value="${it.csrf()}">
  <input type="hidden" name="_form" value="${it.id()}">
  <input type="hidden" name="_labels" value="${it.labels()}">
  @if(!it.values().all(FormState.START).isEmpty())
    <input type="hidden" name="${FormState.START}" value="${it.values().first(FormState.START)}">
  @endif
  <div class="fields">
    @if(it.generalError() != null && it.preview() == null)
      <p class="alert bad" role="alert" tabindex="-1" data-focus>${it.generalError()}</p>
    @endif
    @for(var field : form.fields())
      <div class="${field.isHalf() ? "field half" : "field"}" data-only-if="${field.condition().isEmpty() ? null : field.condition()}">
        @template.console.kit.field(view = view, state = it, field = field)
      </div>
    @endfor
    @if(it.preview() != null)
      <section class="preview" aria-label="Preview" tabindex="-1" data-focus>
        <input type="hidden" name="_previewed" value="${it.fingerprint()}">
        <input type="hidden" name="_terms" value="${it.promisedTerms()}">
        <h2>Preview <span class="quiet">Nothing has changed yet.</span></h2>
        @if(it.generalError() != null)
          <p class="alert bad" role="alert">${it.generalError()}</p>
        @endif
        ${view.show(it.previewBlock())}
      </section>
    @endif
  </div>
  <footer>
    <a class="button" href="${view.visit().above()}" data-close>Back</a>
    <button class="${form.isDangerous() && !it.offersPreview() ? "button primary danger" : "button primary"}">${it.offersPreview() ? "Preview" : form.submitLabel()}</button>
  </footer>
</form>
