/** Writes a table or a query to one file, and performs a pipeline's exports. */
package io.lakesmith.engine.export;
