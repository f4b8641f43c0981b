@import dev.dunlin.web.console.kit.ConsoleView
@import dev.dunlin.web.console.kit.Listing
@param ConsoleView view
@param Listing<?> it
!{var visit = view.visit();}
!{var chips = it.mainFilter();}
<div class="filters">
  @if(chips != null)
    <nav class="chips" aria-label="${chips.label()}">
      <a href="${view.filtered(chips.name(), "")}" aria-current="${visit.filter(chips.name()) == null ? "true" : null}">All</a>
      @for(var option : chips.options().entrySet())
        <a href="${view.filtered(chips.name(), option.getKey())}" aria-current="${option.getKey().equals(visit.filter(chips.name())) ? "true" : null}">${option.getValue()}</a>
      @endfor
    </nav>
  @endif
  @if(!it.filters().isEmpty())
    <form id="filters" action="${visit.call().path()}">
      @for(var name : it.keptParameters(visit))
        <input type="hidden" name="${name}" value="${visit.filter(name)}">
      @endfor
      @for(var filter : it.filters())
        !{var typed = visit.query().first(filter.name());}
        !{var invalid = visit.ignoredFilters().contains(filter.name()) ? "true" : null;}
        @if(filter.isDay())
          <%-- A calendar would hide text that it cannot read. --%>
          <label>${filter.label()} <input type="${invalid == null && typed.matches("(\\d{4}-\\d\\d-\\d\\d)?") ? "date" : "text"}" name="${filter.name()}" value="${typed}" aria-invalid="${invalid}"></label>
        @elseif(filter.options().isEmpty())
          <input type="search" name="${filter.name()}" value="${typed}" aria-label="${filter.label()}" placeholder="${filter.label()}" aria-invalid="${invalid}">
        @else
          <select name="${filter.name()}" aria-label="${filter.label()}">
            <option value="">${filter.label()}: any</option>
            @for(var option : filter.options().entrySet())
              <option value="${option.getKey()}" selected="${option.getKey().equals(visit.filter(filter.name()))}">${option.getValue()}</option>
            @endfor
          </select>
        @endif
      @endfor
      <button class="button">Filter</button>
    </form>
  @endif
</div>
