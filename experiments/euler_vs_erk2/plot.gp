load 'default.gp'
