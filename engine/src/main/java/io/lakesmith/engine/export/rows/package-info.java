/** Reads a table row by row for a database, from its files where that needs no Spark session. */
package io.lakesmith.engine.export.rows;
