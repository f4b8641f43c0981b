/** Has Arquillian start one server and deploy the EAR once, for all the tests. */
@NullMarked
package dev.dunlin.it.harness;

import org.jspecify.annotations.NullMarked;
