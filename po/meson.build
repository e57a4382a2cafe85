i18n.gettext('platoon', preset: 'glib')
