@import dev.dunlin.web.hosted.PageFrame
@param PageFrame frame
@param String purpose
!{String email = frame.who().seller().email();}
@if(email == null)
  <p>${purpose}, contact ${frame.seller()}.</p>
@else
  <p>${purpose}, write to ${frame.seller()} at <a href="mailto:${email}">${email}</a>.</p>
@endif
