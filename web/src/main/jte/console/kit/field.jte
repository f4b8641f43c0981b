@import dev.dunlin.web.console.kit.ConsoleView
@import dev.dunlin.web.console.kit.FormField
@import dev.dunlin.web.console.kit.FormState
@import static dev.dunlin.web.console.kit.FormField.Control.*
@param ConsoleView view
@param FormState state
@param FormField field
!{var error = state.error(field);}
!{var invalid = error == null ? null : "true";}
!{var help = error == null && field.hint().isEmpty() ? null : field.id() + "-help";}
@if(field.is(NOTE))
  ${view.show(field.note())}
@elseif(field.is(CHECKBOX))
  <label class="choice"><input type="checkbox" id="${field.id()}" name="${field.name()}" value="true" checked="${state.has(field, "true")}" aria-invalid="${invalid}" aria-describedby="${help}"> ${field.label()}</label>
@elseif(field.is(RADIOS, CHECKBOXES))
  <fieldset class="${field.is(RADIOS) ? "radios" : "checkboxes"}" aria-describedby="${help}">
    <legend>${field.label()}</legend>
    <div>
      @for(var option : field.options().entrySet())
        !{var words = field.is(RADIOS) ? option.getValue().split(": ", 2) : new String[] {option.getValue()};}
        <label class="choice">
          <input type="${field.is(RADIOS) ? "radio" : "checkbox"}" name="${field.name()}" value="${option.getKey()}" checked="${state.has(field, option.getKey())}" aria-invalid="${invalid}">
          <span>${words[0]} @if(words.length > 1)<small>${words[1]}</small>@endif</span>
        </label>
      @endfor
    </div>
  </fieldset>
@else
  <label for="${field.id()}" class="${field.isRequired() ? "required" : null}">${field.label()}</label>
  @if(field.is(SELECT))
    <select id="${field.id()}" name="${field.name()}" aria-required="${field.isRequired() ? "true" : null}" aria-invalid="${invalid}" aria-describedby="${help}">
      @if(!field.isRequired())
        <option value="">${field.placeholder()}</option>
      @endif
      @for(var option : state.optionsOf(field).entrySet())
        <option value="${option.getKey()}" selected="${state.has(field, option.getKey())}">${option.getValue()}</option>
      @endfor
    </select>
  @elseif(field.is(PARAGRAPH, LINES, JSON))
    <textarea id="${field.id()}" name="${field.name()}" class="${field.is(PARAGRAPH) ? null : "mono"}" rows="3" placeholder="${field.placeholder()}" aria-required="${field.isRequired() ? "true" : null}" aria-invalid="${invalid}" aria-describedby="${help}">${state.text(field)}</textarea>
  @else
    !{var unit = field.unit(view.visit().zone());}
    <div class="control">
      <input id="${field.id()}" name="${field.name()}" type="${field.is(SECRET) ? "password" : field.is(TIME) ? "datetime-local" : field.is(FILE) ? "file" : "text"}" value="${state.text(field)}" placeholder="${field.placeholder()}" step="${field.is(TIME) && state.text(field).length() > 16 ? "1" : null}" inputmode="${field.is(NUMBER, MONEY) ? "decimal" : null}" autocomplete="${field.is(SECRET) ? "new-password" : "off"}" list="${field.options().isEmpty() ? null : field.id() + "-list"}" aria-required="${field.isRequired() ? "true" : null}" aria-invalid="${invalid}" aria-describedby="${help}">
      @if(!unit.isEmpty())
        <span class="quiet">${unit}</span>
      @endif
    </div>
    @if(!field.options().isEmpty())
      <datalist id="${field.id()}-list">
        @for(var option : field.options().entrySet())
          <option value="${option.getKey()}">${option.getValue()}</option>
        @endfor
      </datalist>
    @endif
  @endif
@endif
@if(help != null)
  <div id="${help}">
    @if(error != null)
      <p class="error" role="alert">${error}</p>
    @endif
    @if(!field.hint().isEmpty())
      <p class="hint">${field.hint()}</p>
    @endif
  </div>
@endif
