/** Replaces the rows of a database's tables in one transaction, after checking that their columns keep every value. */
package io.lakesmith.engine.export.database;
