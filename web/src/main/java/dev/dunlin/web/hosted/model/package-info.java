/** What the customers' pages say: the services' facts, put into words for the templates. */
@NullMarked
package dev.dunlin.web.hosted.model;

import org.jspecify.annotations.NullMarked;
