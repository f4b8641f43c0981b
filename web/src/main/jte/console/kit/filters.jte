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
    <form action="${visit.call().path()}">
      @for(var name : it.keptParameters(visit))
        <input type="hidden" name="${name}" value="${visit.filter(name)}">
      @endfor
      @for(var filter : it.filters())
        @if(filter.options().isEmpty())
          <input type="search" name="${filter.name()}" value="${visit.filter(filter.name())}" aria-label="${filter.label()}" placeholder="${filter.label()}">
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
