@import dev.dunlin.web.console.kit.ConsoleView
@import dev.dunlin.web.console.kit.Listing
@import dev.dunlin.web.console.kit.Ui
@param ConsoleView view
@param Listing<?> it
!{var visit = view.visit();}
!{var lines = it.lines();}
@if(it.mainFilter() != null || !it.filters().isEmpty())
  @template.console.kit.filters(view = view, it = it)
@endif
@if(lines.isEmpty())
  ${view.show(it.whenEmpty(visit))}
@else
  <div class="table listing">
    <table>
      <thead>
      <tr>
        @for(var heading : it.headings())
          <th scope="col" class="${heading.css()}"><span>${heading.label()}</span></th>
        @endfor
      </tr>
      </thead>
      <tbody>
      @for(var line : lines)
        <tr>
          @for(int i = 0; i < line.cells().size(); i++)
            <td class="${it.headings().get(i).css()}" data-label="${it.headings().get(i).label()}">
              @if(i == 0 && line.path() != null && visit.may(line.path()))
                <a class="lead" href="${visit.url(line.path())}">${view.show(line.leadingCell())}</a>
              @else
                ${view.show(line.cells().get(i))}
              @endif
            </td>
          @endfor
        </tr>
      @endfor
      </tbody>
    </table>
  </div>
  @if(it.newer(visit) != null || it.older(visit) != null)
    <nav class="paging" aria-label="Pages">
      <a class="button" href="${it.newer(visit) == null ? null : view.filtered("ending_before", it.newer(visit))}" rel="prev">Newer</a>
      <a class="button" href="${it.older(visit) == null ? null : view.filtered("starting_after", it.older(visit))}" rel="next">Older</a>
    </nav>
  @elseif(it.allPath() != null)
    <p class="see-all">${view.show(Ui.link("See all", it.allPath()))}</p>
  @endif
@endif
