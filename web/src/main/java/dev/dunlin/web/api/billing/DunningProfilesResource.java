package dev.dunlin.web.api.billing;

import dev.dunlin.dunning.DunningProfileService;
import dev.dunlin.dunning.DunningProfileView;
import dev.dunlin.dunning.ProfileAssignments;
import dev.dunlin.dunning.ProfileSettings;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.json.Deleted;
import dev.dunlin.platform.json.Patch;
import dev.dunlin.web.conventions.ApiResource;
import dev.dunlin.web.conventions.Creates;
import dev.dunlin.web.conventions.Paging;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** Dunning profiles and their assignments. */
@Path("v1/dunning/profiles")
@ApiResource
@ApplicationScoped
@Produces(MediaType.APPLICATION_JSON)
public class DunningProfilesResource {
  @Inject DunningProfileService profiles;
  @Inject ProfileAssignments assignments;

  @POST
  @Creates
  @Operation(summary = "Create a dunning profile")
  public DunningProfileView create(ProfileSettings body) {
    return profiles.create(body);
  }

  @GET
  @Operation(summary = "List dunning profiles, by default the active ones")
  public Page<DunningProfileView> list(
      @QueryParam("status") DunningProfileView.@Nullable ProfileStatus status,
      @BeanParam Paging paging) {
    return profiles.list(status, paging.request());
  }

  @GET
  @Path("{id}")
  @Operation(summary = "Get a dunning profile")
  public DunningProfileView get(@PathParam("id") String id) {
    return profiles.get(id);
  }

  @PATCH
  @Path("{id}")
  @Operation(summary = "Change a dunning profile, for cycles that start from now on")
  public DunningProfileView update(@PathParam("id") String id, Patch<ProfileSettings> body) {
    return profiles.update(id, body);
  }

  @DELETE
  @Path("{id}")
  @Operation(summary = "Archive a dunning profile and delete its assignments")
  public DunningProfileView archive(@PathParam("id") String id) {
    return profiles.archive(id);
  }

  @POST
  @Path("{id}/clone")
  @Creates
  @Operation(summary = "Copy a dunning profile")
  public DunningProfileView copy(
      @PathParam("id") String id, DunningProfileService.ProfileCopy body) {
    return profiles.copy(id, body);
  }

  @POST
  @Path("{id}/assignments")
  @Creates
  @Operation(summary = "Assign a dunning profile to a price or a cycle length")
  public ProfileAssignments.DunningAssignmentView assign(
      @PathParam("id") String id, ProfileAssignments.NewAssignment body) {
    return assignments.assign(id, body);
  }

  @GET
  @Path("{id}/assignments")
  @Operation(summary = "List a dunning profile's assignments")
  public Page<ProfileAssignments.DunningAssignmentView> listAssignments(
      @PathParam("id") String id, @BeanParam Paging paging) {
    return assignments.list(id, paging.request());
  }

  @DELETE
  @Path("{id}/assignments/{assignment_id}")
  @Operation(summary = "Delete an assignment")
  public Deleted unassign(
      @PathParam("id") String id, @PathParam("assignment_id") String assignmentId) {
    return assignments.remove(id, assignmentId);
  }
}
