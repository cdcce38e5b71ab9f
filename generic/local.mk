include generic/tables/local.mk
