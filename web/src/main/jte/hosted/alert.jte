@param String text
@if(text != null)
  <p class="note bad" role="alert">${text}</p>
@endif
